// The child of a `LiveGallery`. It loads the project once, when it is told to, and renders its examples.
import type { AnyHostName } from '../load-host.js';
import { answerCalls, liveWithParent } from '../project/child.js';
import type { Compiled } from '../project/import-module.js';
import { resolveInProject } from '../project/load-tags.js';
import { hostNamed, usesEleventy } from '../project/project.js';
import { reportReads } from '../project/reloader.js';
import { withSettings } from '../project/settings.js';
import { messageOf } from '../project/usage-error.js';
import { Gallery, type Catalogue, type Choice, type GallerySettings, type Shown } from './gallery.js';
import { readStoredModules } from './stored-modules.js';

export interface Opened {
  readonly catalogue: Catalogue;
  /** What the next process can load ahead, without running the project's code. */
  readonly preparation: {
    readonly host: AnyHostName;
    readonly isEleventy: boolean;
    readonly modules: Compiled;
  };
}

export interface Calls {
  prepare(preparation: Opened['preparation']): Promise<void>;
  open(): Promise<Opened>;
  readExamples(): Catalogue;
  show(choice: Choice): Promise<Shown>;
}

export async function serveGallery(flags: GallerySettings): Promise<never> {
  await reportReads();
  const { compiledModules, inheritModules } = await import('../project/import-module.js');
  let gallery: Gallery;
  let isPrepared = false;
  const calls: Calls = {
    async prepare({ host, isEleventy, modules }) {
      inheritModules(modules, 3);
      isPrepared = true;
      await hostNamed(host);
      if (isEleventy) await import((await resolveInProject('@11ty/eleventy'))!);
    },
    async open() {
      const settings = withSettings(flags);
      if (!isPrepared) inheritModules(readStoredModules());
      gallery = await Gallery.open(settings);
      const preparation = {
        host: gallery.project.host,
        isEleventy: usesEleventy(settings),
        modules: compiledModules(),
      };
      return { catalogue: gallery.catalogue, preparation };
    },
    readExamples() {
      gallery.readExamples();
      return gallery.catalogue;
    },
    show: (choice) => gallery.show(choice),
  };
  answerCalls((name, args) => Reflect.apply(calls[name as keyof Calls], calls, args), messageOf);
  liveWithParent();
  return new Promise(() => {});
}
