import { UNREAD_ARCHIVES } from '../library/left-out'
import { translatable } from '../messages'

/** The words of the dialog for each kind of path, be it the system's or the page's own. */
export const PICKER_LABELS = {
  open: { title: translatable('Open a file'), action: translatable('Open') },
  save: { title: translatable('Save as'), action: translatable('Save') },
  folder: { title: translatable('Choose a folder'), action: translatable('Choose') },
  bot: { title: translatable('Choose a module'), action: translatable('Choose') },
  model: { title: translatable('Choose a model'), action: translatable('Choose') },
}

/** The files that the Open dialog lists. Those that are not read are among them, so that choosing one says to unpack it. */
export const OPEN_EXTENSIONS = ['.tgn', '.sgf', '.sgfs', '.gz', '.zip', '.tar', '.tgz', ...UNREAD_ARCHIVES]
