import { showPlayer } from '../../shared/players/names'
import { useApp } from '../client/store'

/** Without the home folder, which all paths share. */
export function showModel(player: string): string {
  const { home, separator } = useApp.getState()
  return showPlayer(player).replace(home + separator, '')
}
