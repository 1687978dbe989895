import { Button } from './button.js';
import { Cache } from './cache.js';
import { Callout } from './callout.js';
import { Card } from './card.js';
import { Code } from './code.js';
import { Feature } from './feature.js';
import { Fetch } from './fetch.js';
import { Match } from './match.js';
import { Tabs } from './tabs.js';
import { Tree } from './tree.js';

export { Button, Cache, Callout, Card, Code, Feature, Fetch, Match, Tabs, Tree };

export const tags = [Button, Cache, Callout, Card, Code, Feature, Fetch, Match, Tabs, Tree];
