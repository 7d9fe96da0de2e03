// Shares the jobs of one call among workers, or does them on the calling thread where none can start.
import { Mesher, type Meshed, type Order } from "./mesher.js";

export interface MeshWorker {
  mesh(module: WebAssembly.Module, order: Order): Promise<Meshed | null>;
  close(): void;
}

/** What a browser or Node has to offer. */
export interface Workshop {
  compile(): Promise<WebAssembly.Module>;
  /** Resolves to `undefined` where no worker can start. */
  hire(): Promise<MeshWorker | undefined>;
  cores: number;
  /** How long work must have gone on for each further worker to be worth its start. */
  patience: number;
  /** Whether the calling thread meshes even where workers can start. */
  takesPart: boolean;
  /** Resolves in a later task. */
  nextTurn(): Promise<void>;
}

export interface Assignment {
  order: Order;
  deliver(meshed: Meshed | null): Promise<void>;
}

const TURN_MILLISECONDS = 20;
const MOST_WORKERS = 8;

/** Gives the thread's other work a turn now and then. `check` may throw to end the work. */
export function pacer(workshop: Workshop, check: () => void): () => Promise<void> | undefined {
  let turnStart = performance.now();
  const rest = async () => {
    await workshop.nextTurn();
    check();
    turnStart = performance.now();
  };
  return () => (performance.now() - turnStart < TURN_MILLISECONDS ? undefined : rest());
}

/** An instance that is not in use, until the garbage collector takes it. */
let spare: { mesher: WeakRef<Mesher>; module: WebAssembly.Module } | undefined;

function onThisThread(module: WebAssembly.Module, pause: () => Promise<void> | undefined): MeshWorker {
  const mesher = (spare?.module === module && spare.mesher.deref()) || new Mesher();
  let isBusy = false;
  spare = undefined;
  return {
    async mesh(_, order) {
      isBusy = true;
      return mesher.run(module, order, pause).finally(() => (isBusy = false));
    },
    close: () => void (spare = isBusy ? spare : { mesher: new WeakRef(mesher), module }),
  };
}

/** `check` throws once the work is no longer wanted. `ended` rejects at that moment, where it is known. */
export async function workThrough(
  assignments: AsyncGenerator<Assignment>,
  workshop: Workshop,
  check: () => void,
  ended: <T>(work: Promise<T>) => Promise<T>,
): Promise<void> {
  const [crew, lanes] = [new Set<MeshWorker>(), [] as Promise<void>[]];
  let [isOver, lastHired] = [false, performance.now()];
  let fail!: (error: unknown) => void;
  const failed = new Promise<never>((_, reject) => (fail = reject));
  const stillWanted = () => {
    check();
    if (isOver) throw new Error("The work has ended.");
  };
  const pause = pacer(workshop, stillWanted);

  const work = async (module: WebAssembly.Module, worker: MeshWorker) => {
    crew.add(worker);
    for (let next; !(next = await assignments.next()).done; await pause()) {
      stillWanted();
      if (
        crew.size + hiring < Math.min(workshop.cores, MOST_WORKERS) &&
        performance.now() - lastHired > workshop.patience
      )
        void reinforce(module);
      const meshed = await worker.mesh(module, next.value.order);
      stillWanted();
      await next.value.deliver(meshed);
    }
  };
  let hiring = 0;
  const reinforce = async (module: WebAssembly.Module) => {
    [hiring, lastHired] = [hiring + 1, performance.now()];
    const worker = await workshop.hire();
    // One that cannot start keeps its place, so that it is not tried for ever.
    if (!worker) return;
    hiring--;
    if (isOver) worker.close();
    else lanes.push(work(module, worker).catch(fail));
  };

  const hired = workshop.takesPart ? undefined : workshop.hire();
  try {
    const [module, first] = await ended(Promise.all([workshop.compile(), hired]));
    lanes.push(work(module, first ?? onThisThread(module, pause)).catch(fail));
    // The list grows while it is waited for.
    for (const lane of lanes) await ended(Promise.race([failed, lane]));
  } finally {
    isOver = true;
    failed.catch(() => {});
    for (const worker of crew) worker.close();
    void hired?.then((worker) => worker?.close());
  }
}
