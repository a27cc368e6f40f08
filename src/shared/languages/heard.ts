import { translate } from '../messages'

/** @deprecated Use `translate` on the message that travels beside the English. */
export const sayHeard = translate
