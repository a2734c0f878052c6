import { Archive } from "lucide-preact";
import { tCount } from "../../platform/text.ts";
import { Button } from "../../ui/button.tsx";
import "./record-row.css";

/** Lists leave archived records out, so a search says when it would find some. */
export const ArchiveMatches = ({ count, onShow }: { count: number; onShow: () => unknown }) =>
  count === 0 ? null : (
    <div class="archive-matches">
      <Button small variant="link" icon={Archive} onClick={onShow}>
        {tCount("itemInArchive", count)}
      </Button>
    </div>
  );
