export interface Line {
  sku: string;
  quantity: number;
  unitCents: number;
}

export interface Order {
  id: string;
  email: string;
  cardToken: string;
  lines: Line[];
}

export const totalCents = ({ lines }: Order): number =>
  lines.reduce((sum, line) => sum + line.quantity * line.unitCents, 0);
