// New revisions that the later file has beside the earlier ones. Each is compared with the one that it follows.
import { revisionName, revisionOf } from "./labels.js";
import { each, inOrder, type Both } from "./pairing.js";
import type { Revision, View } from "./revision.js";

const rank = ({ issue, above }: View) => `${Number(above.length > 0)}${revisionOf(issue).padStart(12)}`;

/** Each new definition with the earlier file's of its sort: the one in use, or else that of the highest revision. */
export function* successions({ parts }: Revision): Generator<Both<View>> {
  for (const { partner, views } of parts) {
    const added = partner && views.length > 1 ? views.filter(({ issue }) => !issue.partner) : [];
    if (added.length === 0) continue;
    const ranked = partner!.views.toSorted((a, b) => inOrder(rank(a), rank(b)));
    const latest = new Map(ranked.map((view) => [view.definition.context, view]));
    for (const view of added) {
      const earlier = latest.get(view.definition.context);
      if (earlier) yield [earlier, view];
    }
  }
}

/** "rev A → B". */
export const succession = (views: Both<View>): string =>
  `rev ${each(views, ({ issue }) => revisionName(issue)).join(" → ")}`;
