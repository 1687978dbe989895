import { findJsonFault } from '../../../lib/tools/json-fault.js';
import type { Failure } from '../messages.js';
import { positionOf } from '../places.js';

export function parseData(text: string): { data: object } | Failure {
  if (text.trim() === '') return { data: {} };
  const fault = findJsonFault(text);
  if (!fault && text.trim().startsWith('{')) return { data: JSON.parse(text) };
  const message = fault?.reason ?? 'The data must be an object, such as { "name": "value" }.';
  return { problems: [{ message, pane: 'data', at: positionOf(fault?.offset ?? 0, text) }] };
}
