// A picture that the core draws once it is near the view.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { backend, messageOf, type PictureRequest, queue } from "./backend.ts";
import { decoded, settled } from "./chart.ts";

/** One at a time, so that an edit never waits behind many pictures. */
const inTurn = queue();
const waiting = new WeakMap<Element, () => void>();
const nearView = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearView.unobserve(target);
      waiting.get(target)?.();
    }
  },
  { scrollMargin: "300px" } as IntersectionObserverInit,
);

interface Props {
  request: PictureRequest;
  /** The picture is drawn again when this changes. */
  version: number;
  alt: string;
  id?: string;
  class?: string;
  /** The address of the picture, if it is drawn already. */
  ready?: string;
  /** Gets an empty text after a success. */
  onFault?: (message: string) => void;
}

export function Picture({ request, version, ready, onFault, alt, ...attributes }: Props): JSX.Element {
  const [image, key] = [useRef<HTMLImageElement>(null), JSON.stringify(request)];
  const [drawn, setDrawn] = useState<{ key: string; address: string }>();
  useEffect(() => {
    const element = image.current;
    if (ready || !element) return;
    let isWanted = true;
    const draw = async (): Promise<void> => {
      const address = isWanted ? await decoded(await backend.picture(request)) : "";
      if (!isWanted) return URL.revokeObjectURL(address);
      setDrawn({ key, address });
      onFault?.("");
    };
    const fail = (error: unknown): void => {
      if (!isWanted) return;
      setDrawn(undefined);
      onFault?.(messageOf(error));
    };
    waiting.set(element, () => inTurn(draw).catch(fail));
    nearView.observe(element);
    return () => {
      isWanted = false;
      nearView.unobserve(element);
    };
  }, [key, version, ready]);
  useEffect(() => () => drawn && URL.revokeObjectURL(drawn.address), [drawn]);
  // A text that is being typed keeps its last picture meanwhile.
  const isOwn = drawn?.key === key || request.ask === "shaped";
  return (
    <img ref={image} src={ready ?? (isOwn ? drawn?.address : undefined)} alt={alt} draggable={false} {...attributes} />
  );
}

export function Thumbnail({ code }: { code: string }): JSX.Element {
  return <Picture class="thumbnail" request={{ ask: "thumbnail", code }} version={settled.value} alt="" />;
}
