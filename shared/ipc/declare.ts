import type { z } from 'zod';

/** One call from the renderer to main. Main checks the payload against `input`. */
export interface Call<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input;
  /** Carries the type only. */
  output?: Output;
}

/** Declares a call: `takes(z.object({ id: z.int() })).gives<Row>()`. */
export function takes<Input extends z.ZodType>(input: Input): { gives<Output>(): Call<Input, Output> } {
  return { gives: () => ({ input }) };
}

export type OutputOf<Declared> = Declared extends Call<z.ZodType, infer Output> ? Output : never;

/** What main must supply for a set of calls. */
export type Handlers<Calls extends Record<string, Call>> = {
  [Name in keyof Calls]: (
    input: z.output<Calls[Name]['input']>,
  ) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>;
};
