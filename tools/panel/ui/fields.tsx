// Forms and their controls. After a refusal, the form that was posted shows what was typed and what is wrong.
import { createContext, useContext, type Child, type PropsWithChildren } from "hono/jsx";
import type { Problem } from "../core/visit.ts";
import { useVisit, type Html } from "./context.ts";

interface FormState {
  /** Keeps the ids of one page's forms apart. */
  prefix: string;
  typed?: Record<string, string[]>;
  problems: Problem[];
}

const FormContext = createContext<FormState>({ prefix: "", problems: [] });
const prefixOf = (action: string): string => action.slice(1).replaceAll("/", "-");

interface FormProps {
  /** The route to post to. */
  action: string;
  id?: string;
  upload?: boolean;
  /** In a row, as for a lone button. */
  inline?: boolean;
}

export function Form({ action, id, upload, inline, children }: PropsWithChildren<FormProps>): Html {
  const visit = useVisit();
  const isReturned = visit.problems.length > 0 && visit.path === action.split("?")[0];
  const state = { prefix: prefixOf(action.split("?")[0]), problems: [] };
  return (
    <form
      method="post"
      action={visit.url(action)}
      id={id}
      class={inline ? "inline" : "stack"}
      enctype={upload ? "multipart/form-data" : undefined}
    >
      <input type="hidden" name="token" value={visit.formToken} />
      <FormContext.Provider
        value={isReturned ? { ...state, typed: visit.body.fields, problems: visit.problems } : state}
      >
        {children}
      </FormContext.Provider>
    </form>
  );
}

/** Heads a page whose form was refused. */
export function Problems(): Html | null {
  const { problems, path, text } = useVisit();
  if (problems.length === 0) return null;
  return (
    <div class="flash problem" role="alert">
      <strong>{text.form.problems}</strong>
      <ul>
        {problems.map(({ field, message }) => (
          <li>{field ? <a href={`#${prefixOf(path)}-${field}`}>{message}</a> : message}</li>
        ))}
      </ul>
    </div>
  );
}

interface Labelled {
  name: string;
  label: string;
  hint?: Child;
  required?: boolean;
}

type Value = string | number | null | undefined;
type Attributes = Record<string, string | boolean | undefined>;

/** Wraps a control in its label, hint and problem. */
function labelled(
  { name, label, hint, required }: Labelled,
  control: (attributes: Attributes, typed: string | undefined) => Child,
): Html {
  const { prefix, typed, problems } = useContext(FormContext);
  const id = `${prefix}-${name}`;
  const problem = problems.find(({ field }) => field === name)?.message;
  const described = [hint && `${id}-hint`, problem && `${id}-problem`].filter(Boolean).join(" ") || undefined;
  const attributes = { id, name, required, "aria-describedby": described, "aria-invalid": problem && "true" };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {control(attributes, typed?.[name]?.[0])}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      {problem && (
        <p class="error" id={`${id}-problem`}>
          {problem}
        </p>
      )}
    </div>
  );
}

interface InputProps extends Labelled {
  value?: Value;
  type?: "text" | "password" | "email" | "number" | "search" | "url" | "date" | "file";
  placeholder?: string;
  autocomplete?: string;
  maxlength?: number;
  accept?: string;
  /** Offered as one types. */
  suggestions?: readonly string[];
}

export function Field(props: InputProps): Html {
  const { value, type = "text", placeholder, autocomplete, maxlength, accept, suggestions } = props;
  return labelled(props, (attributes, typed) => (
    <>
      <input
        {...attributes}
        {...{ type, placeholder, autocomplete, maxlength, accept }}
        value={type === "password" || type === "file" ? undefined : (typed ?? value ?? undefined)}
        list={suggestions && `${attributes.id}-list`}
      />
      {suggestions && (
        <datalist id={`${attributes.id}-list`}>
          {suggestions.map((each) => (
            <option value={each} />
          ))}
        </datalist>
      )}
    </>
  ));
}

export function TextArea(props: Labelled & { value?: Value; rows?: number; maxlength?: number }): Html {
  return labelled(props, (attributes, typed) => (
    // HTML drops a line break that comes first.
    <textarea {...attributes} rows={props.rows ?? 5} maxlength={props.maxlength}>
      {`\n${typed ?? props.value ?? ""}`}
    </textarea>
  ));
}

export type Options = readonly (readonly [value: string | number, label: string])[];

export function Select(props: Labelled & { options: Options; value?: Value }): Html {
  return labelled(props, (attributes, typed) => (
    <select {...attributes}>
      {props.options.map(([value, label]) => (
        <option value={value} selected={String(value) === String(typed ?? props.value)}>
          {label}
        </option>
      ))}
    </select>
  ));
}

interface CheckboxProps {
  name: string;
  label: Child;
  value?: string | number;
  checked?: boolean;
  disabled?: boolean;
  hint?: Child;
}

export function Checkbox({ name, label, value = 1, checked, disabled, hint }: CheckboxProps): Html {
  const { typed } = useContext(FormContext);
  const isChecked = typed && !disabled ? typed[name]?.includes(String(value)) : checked;
  return (
    <label class="check">
      <input type="checkbox" name={name} value={value} checked={isChecked} disabled={disabled} />
      <span>
        {label}
        {hint && <small class="hint">{hint}</small>}
      </span>
    </label>
  );
}

/** Boxes that share a name. */
export function Checkboxes(props: Labelled & { options: Options; checked?: readonly (string | number)[] }): Html {
  const { prefix } = useContext(FormContext);
  return (
    <fieldset id={`${prefix}-${props.name}`}>
      <legend>{props.label}</legend>
      {props.hint && <p class="hint">{props.hint}</p>}
      <div class="checks">
        {props.options.map(([value, label]) => (
          <Checkbox name={props.name} value={value} label={label} checked={props.checked?.includes(value)} />
        ))}
      </div>
    </fieldset>
  );
}

export function Hidden({ name, value }: { name: string; value: Value }): Html {
  return <input type="hidden" name={name} value={useContext(FormContext).typed?.[name]?.[0] ?? value ?? ""} />;
}
