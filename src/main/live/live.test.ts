import { openArena } from '../testing/arena'
import { describeLiveGames } from '../testing/live-suite'

describeLiveGames(openArena)
