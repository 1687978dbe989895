import { didYouMean } from '../errors/nearest.js';

export function nearest(name: string, names: Iterable<string>): string | undefined {
  return /'(.*)'/s.exec(didYouMean(name, names))?.[1];
}
