// Comments and notes, as they stand on the page of what they are about.
import type { Child } from "hono/jsx";
import { mayEditComment, type Comment, type Subject } from "../../../network/comments.ts";
import type { Note } from "../../../network/notes.ts";
import { longestMessage } from "../../../network/text.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Form, Hidden, TextArea } from "../../ui/fields.tsx";
import { Card, Link, Prose } from "../../ui/parts.tsx";
import { Time } from "../../ui/time.tsx";
import { Deletion } from "../parts.tsx";

const { remarks, common } = words;

function Remark({ remark, children }: { remark: Note; children: Child }): Html {
  return (
    <article class="remark">
      <p class="hint">
        <strong>{remark.author ?? common.gone}</strong> <Time at={remark.created} />
      </p>
      <Prose text={remark.text} />
      <div class="actions">{children}</div>
    </article>
  );
}

export function CommentForm({ action, subject, value }: { action: string; subject: Subject; value?: string }): Html {
  const isPublic = useVisit().settings.publicComments && (subject === "ban" || subject === "block");
  return (
    <Form action={action}>
      <TextArea
        name="text"
        label={remarks.comment}
        hint={isPublic ? remarks.isPublic : remarks.isPrivate}
        value={value}
        rows={3}
        maxlength={longestMessage}
        required
      />
      <button class="button quiet">{value === undefined ? remarks.addComment : common.save}</button>
    </Form>
  );
}

export function Comments({ subject, id, comments }: { subject: Subject; id: number; comments: Comment[] }): Html {
  const visit = useVisit();
  return (
    <Card title={remarks.comments} id="comments">
      {comments.map((comment) => (
        <Remark remark={comment}>
          {comment.edited && (
            <span class="hint">
              {remarks.editedBy(comment.editor ?? common.gone)} <Time at={comment.edited} />
            </span>
          )}
          {mayEditComment(visit.account, comment) && <Link to={`/staff/comments/${comment.id}`}>{common.edit}</Link>}
          {visit.may("owner") && <Deletion action={`/staff/comments/${comment.id}/delete`} hint={remarks.removeHint} />}
        </Remark>
      ))}
      <CommentForm action={`/staff/comments/${subject}/${id}`} subject={subject} />
    </Card>
  );
}

export function NoteForm({ steamId }: { steamId?: string }): Html {
  return (
    <Form action="/staff/notes">
      <Hidden name="player" value={steamId} />
      <TextArea
        name="text"
        label={remarks.note}
        hint={remarks.isPrivate}
        rows={3}
        maxlength={longestMessage}
        required
      />
      <button class="button quiet">{remarks.addNote}</button>
    </Form>
  );
}

export function Notes({ steamId, notes }: { steamId: string; notes: Note[] }): Html {
  const { account } = useVisit();
  return (
    <Card title={remarks.notes} id="notes">
      {notes.map((note) => (
        <Remark remark={note}>
          {mayEditComment(account, note) && (
            <Deletion action={`/staff/notes/${note.id}/delete`} hint={remarks.removeHint} />
          )}
        </Remark>
      ))}
      <NoteForm steamId={steamId} />
    </Card>
  );
}
