// Node and browsers both have these, but no library of types is common to the two.
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;
