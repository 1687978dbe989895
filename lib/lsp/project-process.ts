// The child process that runs the project's code. The server's side of it is in project-client.ts.
import { sep } from 'node:path';
import { openProject } from '../tools/project/project.js';
import { reportReads } from '../tools/project/reloader.js';
import { withSettings, type Settings } from '../tools/project/settings.js';
import { Answers } from './answers.js';

export interface Question {
  readonly id: number;
  readonly method: keyof Answers;
  readonly args: unknown[];
}

export interface Reply {
  /** The first reply has one of these two. */
  readonly loaded?: true;
  readonly failed?: string;
  /** A template or a type has changed, which needs no new process. */
  readonly changed?: true;
  readonly id?: number;
  readonly result?: unknown;
  readonly error?: string;
}

const send = (reply: Reply) => process.send!(reply, () => {});

export async function serveProject(flags: Settings): Promise<void> {
  process.on('disconnect', () => process.exit());
  // What a tags module does later, such as connecting to a database, has no bearing on its tags.
  process.on('uncaughtException', (error) => console.error(error));
  let answers: Answers;
  try {
    answers = await load(flags);
  } catch (error) {
    return void send({ failed: (error as Error).message });
  }

  // The compiler collects the findings of one template at a time.
  let turn = Promise.resolve();
  process.on('message', ({ id, method, args }: Question) => {
    turn = turn
      .then(() => Reflect.apply(answers[method], answers, args))
      .then(
        (result) => void send({ id, result }),
        (error: Error) => void send({ id, error: error.stack }),
      );
  });
}

async function load(flags: Settings): Promise<Answers> {
  const reads = await reportReads();
  try {
    const settings = withSettings(flags);
    const project = await openProject(settings);
    const packages = (settings.tags ?? []).map(
      (name) => `node_modules/${/^(@[^/]+\/)?[^/]*/.exec(name)![0]}/`,
    );
    const sources = [...reads.paths].filter((path) => {
      const name = path.replaceAll(sep, '/');
      return !name.includes('/node_modules/') || packages.some((folder) => name.includes(folder));
    });
    send({ loaded: true });
    return new Answers(project, sources, () => send({ changed: true }));
  } finally {
    reads.stop();
  }
}
