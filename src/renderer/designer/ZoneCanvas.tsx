import { type PointerEvent, type ReactNode, useState } from 'react';
import type { Region } from '../../domain/reading/reading.ts';

type Point = { x: number; y: number };

function pointOf({ clientX, clientY, currentTarget }: PointerEvent): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  const share = (value: number) => Math.min(1, Math.max(0, value));
  return { x: share((clientX - left) / width), y: share((clientY - top) / height) };
}

const between = ([a, b]: Point[]): Region => ({
  left: Math.min(a.x, b.x),
  top: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});
const inPercent = (region: Region) =>
  Object.fromEntries(Object.entries(region).map(([side, share]) => [side, `${100 * share}%`]));

/** The sample with its zones. Dragging across it draws one. */
export function ZoneCanvas({
  image,
  zones,
  onDrawn,
}: {
  image: string;
  zones: { name: string; region: Region }[];
  onDrawn(region: Region): void;
}): ReactNode {
  const [drag, setDrag] = useState<Point[] | null>(null);
  return (
    <div
      style={{
        position: 'relative',
        width: 'fit-content',
        cursor: 'crosshair',
        touchAction: 'none',
        userSelect: 'none',
        outline: '1px solid var(--line)',
      }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([pointOf(event), pointOf(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], pointOf(event)])}
      onPointerUp={() => {
        const region = drag && between(drag);
        if (region && region.width > 0.02 && region.height > 0.02) onDrawn(region);
        setDrag(null);
      }}
    >
      <img
        src={image}
        alt="The sample coupon"
        draggable={false}
        style={{ display: 'block', maxWidth: 640, maxHeight: 300 }}
      />
      {[...zones, ...(drag ? [{ name: '', region: between(drag) }] : [])].map(({ name, region }) => (
        <div key={name} className="zone" style={inPercent(region)}>
          <span>{name}</span>
        </div>
      ))}
    </div>
  );
}
