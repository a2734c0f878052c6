export const BackupNotice = () => null;
