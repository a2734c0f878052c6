export const Logo = ({ size = 24 }: { size?: number }) => (
  <img src="/icons/unlocked-128.png" alt="" width={size} height={size} />
);
