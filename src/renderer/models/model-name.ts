import { showPlayer } from '../../shared/players/names'
import { useApp } from '../client/store'

/** Removes the home folder, which all the models share, from the paths in a text. */
export function withoutHome(text: string): string {
  const { home, separator } = useApp.getState()
  return text.replaceAll(home + separator, '')
}

export function showModel(player: string): string {
  return withoutHome(showPlayer(player))
}
