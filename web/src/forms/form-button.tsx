import { Button, type ButtonProps, Modal, type ModalProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Fields } from './field';
import { Form, type FormProps } from './form';

const LOOKS = {
  main: { size: 'xs' },
  plain: { size: 'xs', variant: 'default' },
  row: { size: 'compact-xs', variant: 'default' },
} satisfies Record<string, ButtonProps>;

export interface Opener {
  readonly label: string;
  /** The dialog's title, if the label says too little. It must start with the label, since it also names the button. */
  readonly title?: string;
  readonly look?: keyof typeof LOOKS;
  readonly size?: ModalProps['size'];
}

/** The dialog would otherwise put the focus on its own close button. */
function startAtFirstInput(content: HTMLElement | null): void {
  content?.querySelector('input:not([readonly], [type=file]), select, textarea')?.setAttribute('data-autofocus', '');
}

/** A button and its dialog, whose content starts afresh each time that it opens. */
export function DialogButton({
  label,
  title = label,
  look = 'plain',
  size = 'lg',
  children,
}: Opener & { readonly children: (close: () => void) => ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...LOOKS[look]} aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </Button>
      <Modal
        opened={isOpen}
        onClose={() => setOpen(false)}
        closeOnClickOutside={false}
        size={size}
        title={title}
        transitionProps={{ duration: 0 }}
      >
        {isOpen && <div ref={startAtFirstInput}>{children(() => setOpen(false))}</div>}
      </Modal>
    </>
  );
}

export function FormButton<Of extends Fields, Answer>({
  label,
  title,
  look,
  size,
  submit = label,
  ...form
}: Opener & Omit<FormProps<Of, Answer>, 'submit' | 'onClose'> & { readonly submit?: string }): ReactNode {
  return (
    <DialogButton label={label} title={title} look={look} size={size}>
      {(close) => <Form {...form} submit={submit} onClose={close} />}
    </DialogButton>
  );
}
