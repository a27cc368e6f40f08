import type { ExportFormat } from './options'

export function filePatternOf(format: ExportFormat): string {
  return `*.${format}`
}

/** Returns Python code that reads the files in one folder of an export. */
export function makeLoader(format: ExportFormat, folder: string): string {
  const files = `from pathlib import Path\n\nfiles = sorted(Path(${JSON.stringify(folder)}).glob("${filePatternOf(format)}"))\n`
  const asText = `${files}games = [path.read_text(encoding="utf-8") for path in files]\nprint(len(games))`
  return {
    tgn: asText,
    sgf: asText,
    jsonl: `import json\n${files}games = [json.loads(line) for path in files for line in path.open(encoding="utf-8")]\nprint(len(games))`,
    csv: `import csv\n${files}games = [row for path in files for row in csv.DictReader(path.open(encoding="utf-8-sig", newline=""))]\nprint(len(games))`,
    parquet: `import pandas as pd\n${files}games = pd.concat(pd.read_parquet(path) for path in files)\nprint(len(games))`,
    npz: `import numpy as np\n${files}for path in files:\n    shard = np.load(path)\n    print(shard["planes"].shape, shard["move"].shape)`,
  }[format]
}
