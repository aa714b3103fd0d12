// The section of the manual that helps with a refusal.

import type { Refusal } from "../generated/core.js";
import { h } from "../views/dom.js";
import { hasModelAbove, isIntuitionistic, isTemporal, type Query } from "../views/query.js";

type Section = [address: string, title: string];

/** The first lines of a model, for one that is too faulty to be known as a model. */
const WRITES_A_MODEL = /^\s*\$*(W|R|V\(.*\))\s*=/m;

function sectionFor({ kind, text, logic, topic }: Refusal, query: Query): Section | undefined {
  if (kind === "internal" || kind === "option") return undefined;
  if (text) return ["frames.html#adding-conditions", "Adding conditions"];
  if (kind === "logic") return ["logics.html#the-logics", "The logics"];
  if (kind === "limit") return ["syntax.html#limits", "Limits"];
  if (topic === "macros") return ["syntax.html#macros", "Macros"];
  if (topic === "conventions") return ["syntax.html#capitals-and-conventions", "Capitals and conventions"];
  if (isTemporal(query.logic))
    return /ω|\\omega|\^w/.test(query.formula)
      ? ["ltl.html#traces", "Traces"]
      : ["ltl.html#operators", "The operators of LTL"];
  if (kind === "input" || hasModelAbove(query) || WRITES_A_MODEL.test(query.formula))
    return ["api.html#models-as-text", "Models as text"];
  if (logic && isIntuitionistic(query.logic)) return ["intuitionistic.html", "Intuitionistic logic"];
  if (logic || topic === "unsupported") return ["syntax.html#what-is-refused", "What is refused"];
  return ["syntax.html#operators", "Operators"];
}

/** The page that is one file has no manual beside it. */
export function helpLink(refusal: Refusal, query: Query): HTMLElement | false {
  const section = MANUAL_ADDRESS && sectionFor(refusal, query);
  if (!section) return false;
  const [address, title] = section;
  return h("a", { href: MANUAL_ADDRESS + address, target: "_blank" }, `In the manual: ${title}`);
}
