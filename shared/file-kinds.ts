export const FILE_KINDS = ['video', 'photos', 'audio', 'documents', 'archives', 'other'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export const FILE_KIND_LABELS: Record<FileKind, string> = {
  video: 'Video',
  photos: 'Photos',
  audio: 'Audio',
  documents: 'Documents',
  archives: 'Archives',
  other: 'Other',
};

const EXTENSIONS: Record<Exclude<FileKind, 'other'>, string> = {
  video: '3g2 3gp asf avi divx flv m2ts m4v mkv mov mp4 mpeg mpg mts mxf ogv vob webm wmv',
  photos:
    'apng arw avif bmp cr2 cr3 dng gif heic heif ico jfif jpe jpeg jpg jxl nef nrw orf pef png psd raf raw rw2 ' +
    'srw svg tif tiff webp xcf',
  audio: 'aac ac3 aif aiff amr ape flac m4a m4b mid midi mka mp3 oga ogg opus wav weba wma',
  documents:
    'azw3 csv djvu doc docx eml epub htm html key md mobi msg numbers odg odp ods odt pages pdf pps ppsx ppt ' +
    'pptx rst rtf tex tsv txt xls xlsm xlsx xps',
  archives: '7z apk asar bz2 cab deb dmg gz img iso jar lz lz4 msi pkg rar rpm tar tbz2 tgz txz xz zip zst',
};

const KIND_BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) =>
    list.split(' ').map((extension) => [extension, kind as FileKind] as const),
  ),
);

/** In lower case and without the dot. Empty for "README" and ".profile". */
export function extensionOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

/** What a file's name says that it holds. */
export function kindOf(name: string): FileKind {
  return KIND_BY_EXTENSION.get(extensionOf(name)) ?? 'other';
}
