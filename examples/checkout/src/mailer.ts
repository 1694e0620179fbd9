export interface Mail {
  to: string;
  subject: string;
  body: string;
}

/** @mockable */
export interface Mailer {
  send(mail: Mail): Promise<void>;
}
