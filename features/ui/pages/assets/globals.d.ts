/** The part of the idiomorph package that live.js uses. It is loaded as a plain script. */
declare const Idiomorph: {
  morph(
    old: Element,
    fresh: Element,
    options: { callbacks: { beforeAttributeUpdated(name: string): boolean } },
  ): void;
};
