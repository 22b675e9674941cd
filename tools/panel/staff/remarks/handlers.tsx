import { z } from "zod";
import {
  addComment,
  deleteComment,
  editComment,
  requireAuthor,
  requireComment,
  type Comment,
  type Subject,
} from "../../../network/comments.ts";
import { addNote, deleteNote } from "../../../network/notes.ts";
import { longestMessage } from "../../../network/text.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { render } from "../../ui/layout.tsx";
import { Card } from "../../ui/parts.tsx";
import { action, refusalPage } from "../forms.tsx";
import { playerPath } from "../parts.tsx";
import { CommentForm, NoteForm } from "./sections.tsx";

const { remarks, common } = words;
const text = field.text(longestMessage);
const pages = { ban: "/bans", block: "/comms", appeal: "/staff/appeals", report: "/staff/reports" };

function pageOf({ subject, subjectId }: Pick<Comment, "subject" | "subjectId">): string {
  return `${pages[subject]}/${subjectId}`;
}

export function commenting(subject: Subject): Handler {
  return form({
    schema: z.object({ text }),
    page: (visit) =>
      render(
        visit,
        { title: remarks.addComment, narrow: true },
        <Card>
          <CommentForm action={visit.path} subject={subject} />
        </Card>,
      ),
    async apply(change, values, { id }) {
      await addComment(change, subject, id, values.text);
      return { to: pageOf({ subject, subjectId: id }), notice: remarks.commentAdded };
    },
  });
}

export const commentPage: Handler = async (visit) => {
  const comment = await requireComment(visit.db, visit.id);
  requireAuthor(visit.issuer, comment);
  return render(
    visit,
    { title: remarks.editComment, narrow: true },
    <Card>
      <CommentForm action={visit.path} subject={comment.subject} value={comment.text} />
    </Card>,
  );
};

export const saveComment = form({
  schema: z.object({ text }),
  page: commentPage,
  apply: async (change, values, { id }) => ({
    to: pageOf(await editComment(change, id, values.text)),
    notice: common.saved,
  }),
});

export const removeComment = action(refusalPage, async (change, { id }) => ({
  to: pageOf(await deleteComment(change, id)),
  notice: common.removed,
}));

export const saveNote = form({
  schema: z.object({ player: field.text(200), text }),
  page: (visit) =>
    render(
      visit,
      { title: remarks.addNote, narrow: true },
      <Card>
        <NoteForm />
      </Card>,
    ),
  async apply(change, values) {
    await addNote(change, values.player, values.text);
    return { to: playerPath(values.player)!, notice: remarks.noteAdded };
  },
});

export const removeNote = action(refusalPage, async (change, { id }) => ({
  to: playerPath(await deleteNote(change, id)) ?? "/staff",
  notice: common.removed,
}));
