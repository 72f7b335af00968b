import { InputError } from "@drefc/files";

const HDF5 = "an HDF5 file. Export the signals as CSV, such as with h5py or pandas";

/** Forms that are not read, by how they start or else by their extension, and how to get one that is. */
const OTHER_FORMS: readonly (readonly [start: RegExp | undefined, extension: string, advice: string])[] = [
  [/^MATLAB 7\.3/, "", "a MATLAB file of version 7.3, which is HDF5. Save it again with save(…, '-v7')"],
  [/^([^]{512})?\x89HDF\r\n/, ".h5 .hdf5 .hdf", HDF5],
  [/^FuP_pHyS/, "", "a PSS/E channel file of an unknown layout. Export it with dyntools (csvout or txtout)"],
  [/^\xd0\xcf.\xe0/, ".xls", "an old (.xls) or encrypted Excel workbook. Save it as .xlsx or CSV"],
  [undefined, ".xlsb .ods", "a binary or OpenDocument workbook. Save it as .xlsx or CSV"],
  [undefined, ".npz", "a NumPy archive. Export the signals as CSV; from ANDES, with andes plot --to-csv"],
  [
    undefined,
    ".chf",
    "a binary PSLF channel file (.chf). Open it in PSLF's PLOT, and export the channels as CSV",
  ],
  [undefined, ".psout", "a binary PSCAD result. Save the channels in the legacy form, as .inf and .out"],
  [undefined, ".zip", "a zip archive. Unpack it, and give the recordings that it holds"],
  [/^[^]{257}ustar/, ".tar .tgz", "a tar archive. Unpack it, and give the recordings that it holds"],
  [/^(7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)/, "", "packed, but not with gzip. Unpack it"],
  [/^PAR1/, ".parquet", "a Parquet file. Export the signals as CSV"],
  [
    /^ *0, +Time \[s\],/,
    "",
    "the list of variables of an ANDES run, and has no values. Export them as CSV: andes plot --to-csv",
  ],
];

/**
 * Names a file that is in a form that is not read, and says how to export it.
 *
 * @param start Its first bytes, as Latin-1 text. Without them the extension alone decides.
 */
export function refuseOtherForm(path: string, extension: string, start?: string): void {
  // Programs write plain tables under the names of binary forms, above all .xls.
  const mayBeBinary = start === undefined || (start.includes("\0") && !/^(\xff\xfe|\xfe\xff)/.test(start));
  const form =
    OTHER_FORMS.find(([signature]) => signature?.test(start ?? "")) ??
    OTHER_FORMS.find(([, names]) => mayBeBinary && extension !== "" && names.split(" ").includes(extension));
  if (form) throw new InputError(`${path} is ${form[2]}.`);
}
