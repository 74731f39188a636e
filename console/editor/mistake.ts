// Underlines the place of the last error, until the text changes.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

export const markMistake = StateEffect.define<{ from: number; to: number; message: string } | null>();

export const MISTAKE = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects }) {
    const effect = effects.find((candidate) => candidate.is(markMistake));
    if (!effect) return docChanged ? Decoration.none : marks;
    if (!effect.value) return Decoration.none;
    const { from, to, message } = effect.value;
    return Decoration.set(Decoration.mark({ class: 'cm-mistake', attributes: { title: message } }).range(from, to));
  },
  provide: (field) => EditorView.decorations.from(field),
});
