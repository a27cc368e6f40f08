import { UNREAD_ARCHIVES } from '../library/left-out'
import { msg } from '../messages'

/** The words of the dialog for each kind of path, be it the system's or the page's own. */
export const PICKS = {
  open: { title: msg('Open a file'), action: msg('Open') },
  save: { title: msg('Save as'), action: msg('Save') },
  folder: { title: msg('Choose a folder'), action: msg('Choose') },
  bot: { title: msg('Choose a module'), action: msg('Choose') },
  model: { title: msg('Choose a model'), action: msg('Choose') },
}

/** The files that the Open dialog lists. Those that are not read are among them, so that choosing one says to unpack it. */
export const OPEN_EXTENSIONS = ['.tgn', '.sgf', '.sgfs', '.gz', '.zip', '.tar', '.tgz', ...UNREAD_ARCHIVES]
