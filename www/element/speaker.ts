// The speaker view of reveal.js. It hands its keys to a copy of the deck, whose proof steps and has the audience's follow.

/** The keys that step, by the codes that the speaker view sends. */
const CODES: Record<number, number> = { 39: 1, 40: 1, 34: 1, 32: 1, 37: -1, 38: -1, 33: -1 };

interface Stepper {
  readonly step: number;
  stepBy(lines: number): boolean;
}

type KeyFilter = (key: { keyCode: number }) => boolean;

interface Deck {
  isReady(): boolean;
  isFocused(): boolean;
  getConfig(): { keyboardCondition: KeyFilter | "focused" | null };
  configure(options: { keyboardCondition: KeyFilter }): void;
}

/** `presented` gives the proof while it is on the slide in view. */
export function followSpeaker(presented: () => Stepper | undefined, signal: AbortSignal): void {
  const follow = ({ data }: MessageEvent): void => {
    const [step, proof] = [/^\{"hybridTableauStep":(\d+)\}$/.exec(String(data))?.[1], presented()];
    if (step) proof?.stepBy(Number(step) - proof.step);
  };
  const takes = (code: number): boolean => {
    const [by, proof] = [CODES[code], signal.aborted ? undefined : presented()];
    if (!by || !proof?.stepBy(by)) return false;
    window.parent.opener?.postMessage(JSON.stringify({ hybridTableauStep: proof.step }), "*");
    return true;
  };
  window.addEventListener("message", follow, { signal });
  if (!filterKeys(takes)) document.addEventListener("ready", () => filterKeys(takes), { signal, once: true });
}

/** The deck hears a message before any later listener can, so its own filter must hold the key back. */
function filterKeys(takes: (code: number) => boolean): boolean {
  const deck = (globalThis as { Reveal?: Deck }).Reveal;
  if (!deck?.isReady?.()) return false;
  const earlier = deck.getConfig().keyboardCondition;
  const passes: KeyFilter = (key) => (earlier === "focused" ? deck.isFocused() : (earlier?.(key) ?? true));
  deck.configure({ keyboardCondition: (key) => (key instanceof Event || !takes(key.keyCode)) && passes(key) });
  return true;
}
