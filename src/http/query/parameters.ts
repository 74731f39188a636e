// A parameter is taken from the body's own text, because JSON.parse rounds numbers and forgets their scale.
import { type Node, parseTree } from 'jsonc-parser';
import { SqlError } from '../../errors/sql-error.ts';
import { checkDimensionCount } from '../../types/array/shape.ts';
import type { QueryRequest } from '../openapi/requests.ts';
import { type JsonBody, requireText } from '../request-body.ts';

const MAX_PARAMETERS = 65_535;

/** The type of a parameter, as far as it decides how a JSON value is written for it. */
export type ParameterForm = 'scalar' | 'array' | 'jsonArray';

/** Gives the text of each parameter, once the statement has said which are arrays. */
export function readParameters({
  content: { params = [] },
  text,
}: JsonBody<QueryRequest>): (forms: readonly ParameterForm[]) => (string | null)[] {
  if (params.length > MAX_PARAMETERS) {
    throw new SqlError('program_limit_exceeded', `a statement can have up to ${MAX_PARAMETERS} parameters`);
  }
  const nodes = parameterNodes(text);
  return (forms) => {
    if (forms.length !== nodes.length) {
      const message = `the request has ${nodes.length} parameters, but the statement requires ${forms.length}`;
      throw new SqlError('protocol_violation', message);
    }
    return nodes.map((node, index) =>
      node.type === 'array' && forms[index] !== 'scalar'
        ? arrayLiteral(node, text, forms[index] === 'jsonArray')
        : scalarText(node, text),
    );
  };
}

function parameterNodes(text: string): Node[] {
  try {
    // Of a field that is given twice the last counts, as in JSON.parse.
    const field = parseTree(text)?.children?.findLast(({ children }) => children?.[0]?.value === 'params');
    return field?.children?.[1]?.children ?? [];
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
}

function scalarText(node: Node, source: string): string | null {
  if (node.type === 'null') return null;
  return node.type === 'string' ? requireText(node.value, 'params') : sourceOf(node, source);
}

/** An inner array is a further dimension, unless the elements are JSON themselves. */
function arrayLiteral({ children = [] }: Node, source: string, holdsJson: boolean, depth = 1): string {
  checkDimensionCount(depth);
  const elements = children.map((element) => {
    if (element.type === 'null') return 'NULL';
    if (element.type === 'array' && !holdsJson) return arrayLiteral(element, source, false, depth + 1);
    const text = holdsJson ? sourceOf(element, source) : scalarText(element, source);
    return `"${text?.replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${elements.join(',')}}`;
}

function sourceOf({ offset, length }: Node, source: string): string {
  return source.slice(offset, offset + length);
}

function tooDeep(): SqlError {
  return new SqlError('statement_too_complex', 'a parameter is nested too deeply');
}
