// Property tests use a fixed seed, so that a failure can be reproduced.

import fc from 'fast-check'

fc.configureGlobal({ seed: 20_261_221, numRuns: 100 })
