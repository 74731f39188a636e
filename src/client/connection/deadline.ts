/** Gives the way to call it off. What came while this process was busy is read first, so that is no silence. */
export function afterSilence(timeoutMs: number, onSilence: () => void): () => void {
  let immediate: NodeJS.Immediate | undefined;
  const timer = setTimeout(() => {
    immediate = setImmediate(onSilence);
  }, timeoutMs);
  return () => {
    clearTimeout(timer);
    clearImmediate(immediate);
  };
}
