import { quoteForShell } from '../options'

/** Returns the command that converts a Hugging Face folder to an ONNX file. */
export function convertCommand(folder: string): string {
  return `python -m trigo.convert ${quoteForShell(folder)}`
}

/** Returns the folder that a path would name if it were a Hugging Face folder, or one of the files in such a folder. */
export function huggingFaceFolderIn(path: string): string | undefined {
  const [, folder] = /^(.*)[\\/](?:config\.json|pytorch_model\.bin|[^\\/]*\.safetensors)$/i.exec(path) ?? []
  // A form's emptied field holds "./", which names nothing yet.
  const isBarePath = /[\\/]/.test(path) && /[^.\\/]/.test(path) && !/\.[a-z]+$/i.test(path)
  return folder ?? (isBarePath ? path : undefined)
}
