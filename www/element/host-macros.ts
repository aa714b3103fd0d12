// The macros that the host page gave MathJax or KaTeX, as LaTeX source.

/** A body, MathJax's body with its arguments and default, or what KaTeX keeps of a `\gdef`. */
type Body = string | [string, number?, (string | string[])?] | { tokens?: { text: string }[] };
type Table = Record<string, Body>;

interface Settings {
  tex?: { macros?: Table };
  TeX?: { Macros?: Table };
}

interface Host {
  MathJax?: Settings & {
    config?: Settings;
    Hub?: { config?: Settings };
    startup?: { document?: { math?: Iterable<{ math: string; typesetRoot?: Element }> } };
  };
  katex?: Record<string, (...parts: unknown[]) => unknown>;
}

const host = globalThis as Host;
const DEFINES = /\\((re)?newcommand|providecommand|g?def|let|DeclareMathOperator)\b/;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const KATEX_ENTRY = new RegExp(String.raw`["']\\\\([a-zA-Z]+)["']\s*:\s*(${STRING})`, "g");

/** Each is called when KaTeX is given a new macro. */
export const macroWatchers = new Set<() => void>();
const givenToKatex: Table = {};
const watched = new WeakSet<object>();

/** KaTeX keeps no macros. They are an option of each call, so its calls are looked at on their way through. */
export function watchKatex(): void {
  const watch = (): void => {
    const { katex } = host;
    if (!katex || watched.has(katex) || !Object.getOwnPropertyDescriptor(katex, "render")?.writable) return;
    watched.add(katex);
    for (const name of ["render", "renderToString"]) {
      const call = katex[name];
      katex[name] = (...parts) => {
        noteMacros((parts.at(-1) as { macros?: Table } | undefined)?.macros ?? {});
        return call?.apply(katex, parts);
      };
    }
  };
  watch();
  document.addEventListener("load", watch, { capture: true });
}

function noteMacros(macros: Table): void {
  // A key without a backslash redefines a character.
  const added = Object.entries(macros).filter(([name]) => name.startsWith("\\") && !(name in givenToKatex));
  if (!added.length) return;
  Object.assign(givenToKatex, Object.fromEntries(added));
  for (const watcher of macroWatchers) watcher();
}

/** The macros of calls that were made before this script ran, as far as the page's own scripts spell them out. */
function writtenForKatex(): Table {
  const scripts = [...document.scripts].map((script) => `${script.getAttribute("onload")} ${script.text}`);
  const entries = scripts.filter((text) => /macros/i.test(text)).flatMap((text) => [...text.matchAll(KATEX_ENTRY)]);
  return Object.fromEntries(entries.map(([, name, body = ""]) => [name, body.slice(1, -1).replace(/\\(.)/g, "$1")]));
}

function definition([key, body]: [string, Body]): string {
  const name = key.startsWith("\\") ? key : `\\${key}`;
  if (Array.isArray(body)) {
    const [text, count = 0, first] = body;
    if (!Array.isArray(first)) return `\\newcommand{${name}}[${count}]${first == null ? "" : `[${first}]`}{${text}}`;
    return `\\def${name}${first.map((part, index) => `${index ? `#${index}` : ""}${part ?? ""}`).join("")}{${text}}`;
  }
  const spelled = (token: { text: string }): string => token.text.replace(/^\\[a-zA-Z]+$/, "$& ");
  const text = typeof body === "string" ? body : body?.tokens?.toReversed().map(spelled).join("");
  if (text === undefined) return "";
  const count = Math.max(0, ...[...text.matchAll(/#(\d)/g)].map(([, number]) => Number(number)));
  return `\\newcommand{${name}}[${count}]{${text}}`;
}

/** The definitions in the page's own formulas, before or after they were typeset. */
function definedInFormulas(): string[] {
  const isOutside = (element?: Element | null): boolean =>
    !element?.closest("hybrid-tableau, pre, code, textarea, script:not([type^='math/tex'])");
  const typeset = [...(host.MathJax?.startup?.document?.math ?? [])].filter((item) => isOutside(item.typesetRoot));
  const sources = typeset.map((item) => item.math).filter((source) => DEFINES.test(source));
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (DEFINES.test(node.nodeValue ?? "") && isOutside(node.parentElement)) sources.push(node.nodeValue ?? "");
  }
  return sources;
}

export function hostMacros(): string {
  const { MathJax } = host;
  const hasKatex = Boolean(host.katex ?? document.querySelector(".katex"));
  if (!MathJax && !hasKatex) return "";
  const settings = [MathJax, MathJax?.config, MathJax?.Hub?.config];
  const tables = settings.map((each) => each?.tex?.macros ?? each?.TeX?.Macros ?? {});
  if (hasKatex) tables.push(writtenForKatex(), givenToKatex);
  return [...tables.flatMap((table) => Object.entries(table).map(definition)), ...definedInFormulas()].join("\n");
}
