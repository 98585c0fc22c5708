import type { z } from 'zod';
import { FaultyValues } from '../../domain/errors.ts';

/** An object's fields, inside any wrappers that give it a default or let it be missing. */
function shapeOf(schema: z.ZodType | undefined): Record<string, z.ZodType> | undefined {
  const inner = (schema as z.ZodOptional<z.ZodType> | undefined)?.def.innerType;
  return inner ? shapeOf(inner) : (schema as z.ZodObject | undefined)?.shape;
}

/** A schema's complaints as one sentence each, with the setting's own title where it has one. */
export function checked<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const titleOf = (path: PropertyKey[]): string => {
    const field = path.reduce<z.ZodType | undefined>(
      (outer, key) => (typeof key === 'number' ? outer : shapeOf(outer)?.[String(key)]),
      schema,
    );
    return field?.meta()?.title ?? path.filter((key) => typeof key === 'string').at(-1) ?? '';
  };
  const faults = result.error.issues.slice(0, 5).map(({ path, message }) => ({
    path: path.filter((key) => typeof key !== 'symbol'),
    message: message.replace(/\.?$/, '.'),
  }));
  const sentences = faults.map(({ path, message }) => [titleOf(path), message].filter(Boolean).join(': '));
  throw new FaultyValues(sentences.join(' '), faults);
}
