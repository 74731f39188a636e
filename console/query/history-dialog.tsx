import { useState } from 'preact/hooks';
import { useWorkspace } from '../app/workspace.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Search } from '../ui/choices.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { formatMoment } from '../ui/format.ts';
import { Empty } from '../ui/states.tsx';
import type { HistoryEntry } from './history.ts';

const SHOWN_CHARACTERS = 400;

export function HistoryDialog({ onClose }: { onClose(): void }) {
  const { history, tabs } = useWorkspace();
  const entries = useStore(history.entries);
  const [filter, setFilter] = useState('');
  const shown = entries.filter(({ sql }) => sql.toLowerCase().includes(filter.toLowerCase()));
  const open = ({ sql, catalog }: HistoryEntry): void => {
    onClose();
    const { editor } = tabs.show(sql, catalog);
    // The dialog gives the focus back as it closes.
    setTimeout(() => editor.focus());
  };
  return (
    <Dialog title="History" onClose={onClose}>
      <div class="actions">
        <Search label="Search the history" value={filter} onInput={setFilter} />
        <Button isDisabled={entries.length === 0} onClick={() => history.clear()}>
          Clear
        </Button>
      </div>
      {shown.length === 0 && <Empty title={filter ? 'Nothing matches' : 'What you run will be listed here'} />}
      <ul class="history">
        {shown.map((entry) => (
          <li key={entry.sql}>
            <button type="button" onClick={() => open(entry)}>
              <code>{entry.sql.slice(0, SHOWN_CHARACTERS)}</code>
              <span class="muted">
                {formatMoment(entry.ranAt)} · {entry.catalog} · {entry.outcome}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
