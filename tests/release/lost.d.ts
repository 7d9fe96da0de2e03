// Compares a released type with today's. The result is `never`, or else the path of each thing that was lost.

/** What a program is given must keep its type, but for new fields and words. What it gives may also grow wider. */
type Side = "result" | "argument";
type Other<S extends Side> = S extends "result" ? "argument" : "result";

/** An assignment that a program hands to a helper is one that it was given. */
type SideOf<T, S extends Side> = [T] extends [{ sources: number[] }] ? "result" : S;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsAmong<Old, New> = true extends (New extends unknown ? Same<Old, New> : never) ? true : false;
type Callable = ((...args: never) => unknown) | (new (...args: never) => unknown);
type Simple = string | number | boolean | null | undefined | void;

type Family<T> = T extends string
  ? string extends T
    ? "string"
    : "word"
  : T extends Simple
    ? T
    : T extends readonly unknown[]
      ? "list"
      : T extends Promise<unknown>
        ? "promise"
        : T extends object
          ? "object"
          : "unknown";

/** Each named type is compared by itself, so a recursive one need not be followed far. */
export type Lost<Old, New, Path extends string, S extends Side, Depth extends 0[] = []> = Depth["length"] extends 7
  ? never
  : Same<Old, New> extends true
    ? never
    : Widened<Old, New, Path, S> | LostMember<Old, New, Path, SideOf<Old, S>, [...Depth, 0]>;

type Widened<Old, New, Path extends string, S extends Side> = S extends "argument"
  ? never
  : [Family<New>] extends [Family<Old>]
    ? never
    : `${Path} has another type`;

type LostMember<Old, New, Path extends string, S extends Side, Depth extends 0[]> = Old extends Simple
  ? Old extends New
    ? never
    : `${Path} cannot be ${Old extends string | number | boolean | null ? Old : "undefined"}`
  : IsAmong<Old, New> extends true
    ? never
    : Old extends Promise<infer Value>
      ? Lost<Value, Awaited<New>, Path, S, Depth>
      : Old extends readonly unknown[]
        ? LostList<Old, Extract<New, readonly unknown[]>, Path, S, Depth>
        : Old extends Callable
          ? LostCall<Signature<Old>, Signature<New>, Path, S, Depth>
          : LostObject<Old, Counterpart<Old, Exclude<New, Simple>>, Path, S, Depth>;

type LostList<
  Old extends readonly unknown[],
  New extends readonly unknown[],
  Path extends string,
  S extends Side,
  Depth extends 0[],
> =
  | Lost<Old[number], New[number], `${Path}[]`, S, Depth>
  | ([S, Old] extends ["result", unknown[]] ? (New extends unknown[] ? never : `${Path} is read-only`) : never);

type Call = [parameters: unknown[], result: unknown];
type Signature<T> = T extends (...args: infer P) => infer R
  ? [P, R]
  : T extends new (...args: infer P) => infer R
    ? [P, R]
    : never;

type LostCall<Old extends Call, New extends Call, Path extends string, S extends Side, Depth extends 0[]> = [
  New,
] extends [never]
  ? `${Path} is no function`
  : LostParameters<Old[0], New[0], Path, Other<S>, Depth> | Lost<Old[1], New[1], `${Path}()`, S, Depth>;

type LostParameters<Old extends unknown[], New extends unknown[], Path extends string, S extends Side, D extends 0[]> =
  | (S extends "result" ? never : { [I in keyof Old]: never } extends New ? never : `${Path} takes other arguments`)
  | { [I in keyof Old]-?: Lost<Old[I], New[I & keyof New], `${Path}(${I & string})`, S, D> }[number];

/** The member of a union that stands for `Old`: by its `kind`, or else by its fields. */
type Counterpart<Old, New> = Old extends { kind: infer Kind extends string }
  ? New extends { kind: infer Kinds }
    ? Kind extends Kinds
      ? New
      : never
    : never
  : [WithKeys<New, keyof Old>] extends [never]
    ? New
    : WithKeys<New, keyof Old>;
type WithKeys<T, Keys> = T extends unknown ? ([Keys] extends [keyof T] ? T : never) : never;

type OwnKeys<T> = string & (T extends HTMLElement ? Exclude<keyof T, keyof HTMLElement> : keyof T);
type RequiredKeys<T> = string & { [K in keyof T]-?: object extends Pick<T, K> ? never : K }[keyof T];

type LostObject<Old, New, Path extends string, S extends Side, Depth extends 0[]> = [New] extends [never]
  ? `${Path} lacks ${Old extends { kind: infer Kind extends string } ? Kind : "a form"}`
  : | {
        [K in OwnKeys<Old>]: K extends keyof New
          ? Lost<Old[K & keyof Old], New[K], `${Path}.${K}`, S, Depth>
          : `${Path}.${K} is gone`;
      }[OwnKeys<Old>]
    | (S extends "argument" ? `${Path}.${Exclude<RequiredKeys<New>, RequiredKeys<Old>>} is required` : never);
