import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  closeCompletion,
  insertBracket,
  moveCompletionSelection,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  type KeyBinding,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { offsetOfPosition, statementAt } from '../sql/statements.ts';
import { tokenize } from '../sql/tokens.ts';
import { Store } from '../state/store.ts';
import type { Completer } from './completion.ts';
import { SLUICE_SQL } from './dialect.ts';
import { EDITOR_LOOK } from './look.ts';
import { MISTAKE, markMistake } from './mistake.ts';

/** A part of the editor's text, as it was when it was run. */
export interface Excerpt {
  readonly whole: string;
  readonly from: number;
  readonly sql: string;
}

export interface Place {
  readonly from: number;
  readonly to: number;
}

export interface EditorActions {
  run(excerpt: Excerpt): void;
  onChange(): void;
}

export class SqlEditor {
  /** Holds the editor in a shadow root, where its styles become a constructed sheet that the security policy allows. */
  readonly element = document.createElement('div');
  readonly hasSelection = new Store(false);
  private readonly view: EditorView;

  constructor(text: string, completer: Completer, actions: EditorActions) {
    const root = this.element.attachShadow({ mode: 'open' });
    this.element.className = 'editor';
    this.view = new EditorView({ doc: text, root, parent: root, extensions: this.extensions(completer, actions) });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The selection, or else all. */
  chosen(): Excerpt {
    const { main } = this.view.state.selection;
    return this.excerpt(main.empty ? undefined : main);
  }

  statementAtCursor(): Excerpt {
    return this.excerpt(statementAt(this.text, this.view.state.selection.main.head));
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  /** Does nothing if the text has changed since the excerpt was taken. */
  mark(excerpt: Excerpt, place: Place, message: string): void {
    if (excerpt.whole !== this.text) return;
    this.view.dispatch({ effects: [markMistake.of({ ...place, message }), EditorView.scrollIntoView(place.from)] });
  }

  unmark(): void {
    this.view.dispatch({ effects: markMistake.of(null) });
  }

  select({ from, to }: Place): void {
    const { length } = this.view.state.doc;
    this.view.dispatch({
      selection: { anchor: Math.min(from, length), head: Math.min(to, length) },
      scrollIntoView: true,
    });
    this.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private excerpt(place: Place | undefined): Excerpt {
    const whole = this.text;
    return { whole, from: place?.from ?? 0, sql: whole.slice(place?.from, place?.to) };
  }

  private extensions(completer: Completer, { run, onChange }: EditorActions): Extension {
    const running = (key: string, excerpt: () => Excerpt): KeyBinding => ({
      key,
      run: (view) => {
        closeCompletion(view);
        run(excerpt());
        return true;
      },
    });
    return [
      keymap.of([
        running('Mod-Enter', () => this.chosen()),
        running('Shift-Mod-Enter', () => this.statementAtCursor()),
        { key: 'Tab', run: acceptChosenOrFirst },
        indentWithTab,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
      ]),
      // A backtick starts a symbol, and is not closed.
      EditorState.languageData.of(() => [{ closeBrackets: { brackets: ['(', '[', "'", '"'] } }]),
      SLUICE_SQL.language,
      // No key is ignored while the list is new, since Enter accepts nothing until something has been chosen.
      autocompletion({
        interactionDelay: 0,
        override: [(context) => completer.complete(context)],
        icons: false,
        selectOnOpen: false,
      }),
      EditorState.allowMultipleSelections.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) onChange();
        if (docChanged || selectionSet) this.hasSelection.set(!state.selection.main.empty);
      }),
      [lineNumbers(), highlightActiveLineGutter(), highlightSpecialChars(), drawSelection(), history()],
      [
        bracketMatching(),
        closeBrackets(),
        placeholder('Write SQL here'),
        EditorView.lineWrapping,
        MISTAKE,
        EDITOR_LOOK,
      ],
    ];
  }
}

/** Nothing is chosen as the list opens, so that Enter after an alias only ends the line. */
function acceptChosenOrFirst(view: EditorView): boolean {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}

/** Left to itself, Chromium carries the replaced text's colour over in an inline style, which the security policy refuses. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
  const typed = view.state.update(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  view.dispatch(insertBracket(view.state, data) ?? typed);
  return true;
}

/** The token that an error's position points at, in the whole text. At the end of the input, it is the last token. */
export function placeOf({ from, sql }: Excerpt, position: number): Place | undefined {
  const offset = offsetOfPosition(sql, position);
  const tokens = tokenize(sql);
  const token = tokens.find(({ to }) => to > offset) ?? tokens.findLast(({ kind }) => kind !== 'comment');
  if (!token) return undefined;
  const start = offset > token.from && offset < token.to ? offset : token.from;
  return { from: from + start, to: from + token.to };
}
