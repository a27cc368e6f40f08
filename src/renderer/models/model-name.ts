import { showPlayer } from '../../shared/players/names'
import { useApp } from '../client/store'

/** A model's name for display, without the home folder that all the paths share. */
export function showModel(player: string): string {
  const { home, separator } = useApp.getState()
  return showPlayer(player).replace(home + separator, '')
}
