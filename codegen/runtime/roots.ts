import { setting, store } from "./intrinsics";
import { rootsStart } from "./layout";
import { ThrowError } from "./natives";

// SourcePawn's language cannot read its own stack, so in the `.sp` a function copies each heap reference that it
// still needs after a possible collection to this second stack. The bytecode has none of this. Frames are not cleared
// when pushed: an old value there is still a whole object, because each collection either marks a slot or zeroes it.

export let rootTop = rootsStart;
/** No slot from here on has been written since the last collection. */
export let rootMark = rootsStart;

/** @outline */
export function nestedTooDeeply(): never {
  ThrowError("Calls are nested too deeply. Raise stackKilobytes in plugin().");
}

/** @outline */
export function growRoots(): void {
  if (rootTop > setting("rootsEnd")) {
    rootTop = rootMark;
    nestedTooDeeply();
  }
  rootMark = rootTop;
}

/** @outline */
export function forgetDeadRoots(): void {
  for (let root = rootTop; root < rootMark; root++) store(root, 0, 0);
  rootMark = rootTop;
}

/**
 * After an abort. The slots are cleared, or they could keep alive whatever filled the heap.
 * @outline
 */
export function dropRootsTo(top: number): void {
  rootTop = top;
  forgetDeadRoots();
}
