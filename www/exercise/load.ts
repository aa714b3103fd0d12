// How the page and the element get the exercises' script.

import type { ExerciseScript } from "../views/exercises.js";

/** Fetches the script from beside `base`, unless the build has put it inside this one. */
export const exercisesBeside = (base: string) => (): Promise<ExerciseScript> =>
  EXERCISES_ADDRESS ? import(new URL(EXERCISES_ADDRESS, base).href) : import("./index.js");
