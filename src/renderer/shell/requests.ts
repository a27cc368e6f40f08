import { handleArenaRequest } from '../arena/requests'
import { setRequestHandlers } from '../client/navigation'
import { handleExportRequest } from '../export/requests'
import { handleGenerateRequest } from '../generate/requests'
import { handleInspectRequest } from '../inspect/requests'
import { handleLibraryRequest } from '../library/requests'
import { handleModelsRequest } from '../models/requests'

/** Connects `openScreen` to each screen's handler. */
export function routeRequests(): void {
  setRequestHandlers({
    generate: handleGenerateRequest,
    library: handleLibraryRequest,
    inspect: handleInspectRequest,
    export: handleExportRequest,
    arena: handleArenaRequest,
    models: handleModelsRequest,
  })
}
