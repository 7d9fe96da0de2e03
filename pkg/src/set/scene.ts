// The parts and placements of a set: each file's own scene, set into the places that its assemblies leave for it.
import type { ShapeDiagnostic, StyleOverride } from "../../wasm/results.js";
import { readJob, type Scene } from "../shape/reading.js";
import type { Stock } from "../shape/shaper.js";
import type { InFile, Leg, SetPlacement } from "./api.js";
import type { Member } from "./member.js";
import type { Target } from "./faults.js";
import type { References } from "./references.js";

/** As in one file. */
const [MAX_PLACEMENTS, MAX_DEPTH] = [100_000, 100];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const times = (a: number[], b: number[]) =>
  a.map((_, at) => [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + (at % 4)]! * b[at - (at % 4) + k]!, 0) + 0);

const inFile = ({ name }: Member, it: ShapeDiagnostic): InFile<ShapeDiagnostic> => ({
  ...it,
  file: name,
  message: `${name}: ${it.message}`,
});

interface Visit {
  target: Target;
  matrix: number[];
  legs: Leg[];
  overrides: StyleOverride[];
  /** Whether its components are already placed by the file above. */
  isBare: boolean;
}

/** A root is a list of targets, as text so that it can be a key. */
export class SetStock implements Stock<string> {
  readonly #sources: { member: Member; id: number }[] = [];
  readonly #numbers = new Map<string, number>();

  constructor(
    readonly members: Member[],
    readonly references: References,
  ) {}

  rootOf(targets: Target[]): string {
    const places = new Map(this.members.map((member, at) => [member, at]));
    return JSON.stringify(targets.map(({ member, id }) => [places.get(member), id ?? null]));
  }

  async job(source: number, start: number): ReturnType<typeof readJob> {
    const { member, id } = this.#sources[source]!;
    const job = await readJob(member.channel, id, start);
    if (job[0].next >= job[0].total) await member.rest();
    return job;
  }

  place(source: number, diagnostic: ShapeDiagnostic): ShapeDiagnostic {
    return inFile(this.#sources[source]!.member, diagnostic);
  }

  async breathe(): Promise<void> {
    await this.members[0]?.channel.breathe();
  }

  #source(member: Member, id: number): number {
    const key = `${id} ${member.name}`;
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#sources.push({ member, id }) - 1);
    return this.#numbers.get(key)!;
  }

  /** From the coordinates of the other file to those of the coordinate system that it is placed by. */
  async #entry(member: Member, origin: number | null): Promise<number[] | null> {
    if (origin === null) return IDENTITY;
    const frame = this.references.follow(member, origin);
    return frame?.id === undefined ? null : frame.member.ask("intoFrame", frame.id);
  }

  async scene(root: string, check: () => void): Promise<Scene> {
    const whole: Scene = { parts: [], placements: [], sockets: [], diagnostics: [], stated: [] };
    const [scenes, parts, reported] = [new Map<string, Scene>(), new Map<string, number>(), new Set<string>()];
    const report = (member: Member, code: ShapeDiagnostic["code"], id: number, rest: string) => {
      const found = inFile(member, { severity: "error", code, id, message: `#${id} ${rest}.` });
      if (reported.size < reported.add(found.message).size) whole.diagnostics.push(found);
    };
    const sceneOf = async ({ member, id }: Target, isBare: boolean) => {
      const key = `${isBare} ${id} ${member.name}`;
      if (scenes.has(key)) return scenes.get(key)!;
      const scene = await member.ask<Scene>("scene", id, true);
      if (isBare)
        [scene.placements, scene.sockets, scene.diagnostics] = [
          scene.placements.filter((it) => it.usages.length === 0),
          [],
          [],
        ];
      for (const it of scene.diagnostics) whole.diagnostics.push(inFile(member, it));
      return scenes.set(key, scene).get(key)!;
    };

    const tops = (JSON.parse(root) as [number, number | null][]).map(([at, id]) => ({
      member: this.members[at]!,
      id: id ?? undefined,
    }));
    const stack = tops
      .map((target): Visit => ({ target, matrix: IDENTITY, legs: [], overrides: [], isBare: false }))
      .toReversed();
    for (let visits = 0, visit; (visit = stack.pop()); await this.breathe()) {
      check();
      const [{ member }, scene] = [visit.target, await sceneOf(visit.target, visit.isBare)];
      if (tops.length === 1 && visit.legs.length === 0)
        whole.stated = scene.stated.map((it) => ({ ...it, file: member.name }));
      visits += 1 + scene.sockets.length;
      if (whole.placements.length + scene.placements.length > MAX_PLACEMENTS || visits > 20 * MAX_PLACEMENTS) {
        report(
          member,
          "limit",
          visit.target.id ?? member.roots[0] ?? 0,
          `would pass the limit of ${MAX_PLACEMENTS} placements. It and the rest are left out`,
        );
        break;
      }
      for (const { part: own, matrix, root: top, usages, overrides } of scene.placements) {
        const { source, ...identity } = scene.parts[own]!;
        const key = `${identity.definition} ${source} ${member.name}`;
        const described = () => ({ ...identity, file: member.name, source: this.#source(member, source) });
        if (!parts.has(key)) parts.set(key, whole.parts.push(described()) - 1);
        const legs = [...visit.legs, { file: member.name, root: top, usages, definition: identity.definition }];
        const placement: SetPlacement = {
          part: parts.get(key)!,
          matrix: times(visit.matrix, matrix),
          root: legs[0]!.root,
          usages: legs.flatMap((leg) => leg.usages),
          overrides: [...overrides, ...visit.overrides],
          legs,
        };
        whole.placements.push(placement);
      }
      for (const { node, placement, origin, hasComponents } of scene.sockets.toReversed()) {
        const lead = this.references.leads.get(member)?.get(node);
        const target = lead?.target;
        const legs = [
          ...visit.legs,
          { file: member.name, root: placement.root, usages: placement.usages, definition: node },
        ];
        if (!target) {
          if (lead && !hasComponents)
            report(member, "external", node, `has its shape in another file, ${lead.name}, which could not be used`);
        } else if (
          legs.length > MAX_DEPTH ||
          legs.some((leg) => leg.file === target.member.name && leg.root === target.id)
        ) {
          report(member, "placement", node, "leads back to a file above it, or is nested too deeply, and is left out");
        } else {
          if (target.member.isCut)
            report(member, "external", node, `has its shape in ${target.member.name}, which is cut short`);
          const entry = await this.#entry(member, origin);
          // Only a colour for the whole component means something in the other file.
          const overrides = [...placement.overrides.filter((it) => it.id === null), ...visit.overrides];
          if (entry)
            stack.push({
              target,
              matrix: times(times(visit.matrix, placement.matrix), entry),
              legs,
              overrides,
              isBare: hasComponents,
            });
          else report(member, "placement", node, `cannot be placed: #${origin} leads to no coordinate system`);
        }
      }
    }
    return whole;
  }
}
