// The child process that runs the project's code. The server's side of it is in project-client.ts.
import { sep } from 'node:path';
import { answerCalls, liveWithParent } from '../tools/project/child.js';
import { openProject } from '../tools/project/project.js';
import { reportReads } from '../tools/project/reloader.js';
import { withSettings, type Settings } from '../tools/project/settings.js';
import { Answers } from './answers.js';

/** What the process says unasked. */
export interface News {
  /** The first has one of these two. */
  readonly loaded?: true;
  readonly failed?: string;
  /** A template or a type has changed, which needs no new process. */
  readonly changed?: true;
}

const send = (news: News) => process.send!(news, () => {});

export async function serveProject(flags: Settings): Promise<void> {
  liveWithParent();
  let answers: Answers;
  try {
    answers = await load(flags);
  } catch (error) {
    return void send({ failed: (error as Error).message });
  }

  // The compiler collects the findings of one template at a time.
  let turn: Promise<unknown> = Promise.resolve();
  answerCalls(
    (name, args) => {
      const answer = turn.then(() => Reflect.apply(answers[name as keyof Answers], answers, args));
      turn = answer.catch(() => {});
      return answer;
    },
    (error) => (error instanceof Error && error.stack) || String(error),
  );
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
