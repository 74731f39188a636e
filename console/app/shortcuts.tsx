import { Dialog } from '../ui/dialog.tsx';

export const COMMAND_KEY = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';

const SHORTCUTS: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  Anywhere: [
    ['Alt+1 … 6', 'Go to a page'],
    [`${COMMAND_KEY}+K, or /`, 'Find a table'],
    [`${COMMAND_KEY}+.`, 'Cancel the running statement'],
  ],
  Editor: [
    [`${COMMAND_KEY}+Enter`, 'Run the selection, or everything'],
    [`${COMMAND_KEY}+Shift+Enter`, 'Run the statement at the cursor'],
    ['Ctrl+Space', 'Complete'],
    [`${COMMAND_KEY}+/`, 'Comment out'],
    [`${COMMAND_KEY}+F`, 'Find and replace'],
    ['Esc, then Tab', 'Leave the editor'],
  ],
  'Tree and grid': [
    ['Arrows, Home, End', 'Move. With Shift, select cells'],
    ['Enter', 'Insert the name, or show the whole value'],
    [`${COMMAND_KEY}+C`, 'Copy the cells'],
    ['S', 'Sort by the column'],
  ],
  Chart: [
    ['+ and -', 'Zoom'],
    ['Left and Right', 'Pan'],
    ['0', 'Show all'],
  ],
};

export function ShortcutsDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Keyboard" onClose={onClose}>
      <div class="shortcuts">
        {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
          <section key={place}>
            <h3>{place}</h3>
            {shortcuts.map(([keys, effect]) => (
              <p key={keys}>
                {effect} <kbd>{keys}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
