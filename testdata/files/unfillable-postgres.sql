-- Each table has something that no drawn row could meet, or that needs an extension.
CREATE EXTENSION IF NOT EXISTS "uuid-ossp";
CREATE EXTENSION citext;
CREATE DOMAIN nickname AS text CHECK (VALUE <> '');
CREATE TABLE account (
  name nickname NOT NULL,
  id uuid PRIMARY KEY DEFAULT uuid_generate_v4(),
  wallet text NOT NULL CHECK (wallet ~ '^0x[0-9a-f]{40}$'),
  email citext NOT NULL,
  team int NOT NULL
);
CREATE TABLE team (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, owner uuid NOT NULL REFERENCES account, words tsvector NOT NULL, code text NOT NULL);
ALTER TABLE team ADD CHECK (length(code) = 42);
ALTER TABLE account ADD FOREIGN KEY (team) REFERENCES team;
