export const Logo = ({ size = 24 }: { size?: number }) => (
  <img src="/icons/mark.svg" alt="" width={size} height={size} />
);
