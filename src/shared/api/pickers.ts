import { UNREAD_ARCHIVES } from '../library/left-out'
import { translatable } from '../messages'

/** The title and button label of each kind of file picker. The native dialogs and the page's own both use them. */
export const PICKER_LABELS = {
  open: { title: translatable('Open a file'), action: translatable('Open') },
  save: { title: translatable('Save as'), action: translatable('Save') },
  folder: { title: translatable('Choose a folder'), action: translatable('Choose') },
  bot: { title: translatable('Choose a module'), action: translatable('Choose') },
  model: { title: translatable('Choose a model'), action: translatable('Choose') },
}

/**
 * The extensions that the Open dialog lists. Unsupported archives are included, so that choosing one shows a message
 * that asks the user to unpack it.
 */
export const OPEN_EXTENSIONS = ['.tgn', '.sgf', '.sgfs', '.gz', '.zip', '.tar', '.tgz', ...UNREAD_ARCHIVES]
