INSERT INTO projects (slug, title, summary, public) VALUES
    ('teapot', 'Teapot', 'A sample project: firmware for a teapot that is on the network.', 1),
    ('greenhouse', 'Greenhouse', 'A sample project: sensors and valves that keep tomatoes alive.', 1),
    ('skunkworks', 'Skunkworks', 'A sample private project: plans for a toaster.', 0);

INSERT INTO roles (project, user, role) VALUES
    ('teapot', 'demo-owner', 'Owner'),
    ('teapot', 'demo-member', 'Member'),
    ('greenhouse', 'demo-member', 'Owner'),
    ('skunkworks', 'demo-owner', 'Owner'),
    ('skunkworks', 'demo-member', 'Member'),
    ('skunkworks', 'demo-guest', 'Guest');

WITH samples (project, number, author, status, age, labels, title, body) AS (VALUES
    ('teapot', 1, 'demo-owner', 'Closed', 40, '["feature"]', 'Boil water', 'The rest depends on it.'),
    ('teapot', 2, 'demo-member', 'Closed', 37, '["bug", "urgent"]', 'Heats with no water in it', 'Read the level sensor first.'),
    ('teapot', 3, 'demo-guest', 'Open', 33, '["question"]', 'Can it make coffee?', 'Each request gets status `418`.'),
    ('teapot', 4, 'demo-owner', 'Open', 30, '["docs"]', 'Explain how to descale', 'The manual only says *regularly*.'),
    ('teapot', 5, 'demo-member', 'Open', 26, '["feature"]', 'Keep warm for half an hour', 'Hold 70 °C, and then switch off.'),
    ('teapot', 6, 'demo-guest', 'Open', 22, '["bug"]', 'The clock forgets summer time', 'Morning tea comes an hour late.'),
    ('teapot', 7, 'demo-member', 'Open', 19, '["feature", "docs"]', 'Presets for green, white and black tea', 'Each needs its own heat and time.'),
    ('teapot', 8, 'demo-owner', 'Open', 15, '["bug"]', 'The lid sensor bounces', 'One lift is logged as five.'),
    ('teapot', 9, 'demo-guest', 'Open', 12, '["question"]', 'Does it work at high altitude?', 'Water boils at 90 °C up here.'),
    ('teapot', 10, 'demo-member', 'Open', 9, '["feature"]', 'A quieter whistle at night', 'Halve the volume after ten.'),
    ('teapot', 11, 'demo-owner', 'Open', 6, '["docs"]', 'List the codes that the light blinks', 'Nobody knows what three red ones mean.'),
    ('teapot', 12, 'demo-guest', 'Open', 4, '["bug"]', 'Drops off the network while pouring', 'The spout may shield the aerial.'),
    ('teapot', 13, 'demo-member', 'Open', 2, '["feature"]', 'Show the temperature in Fahrenheit too', 'Make it a setting.'),
    ('teapot', 14, 'demo-guest', 'Open', 1, '["bug", "urgent"]', 'The timer never ends after a power cut',
'If the power fails during a brew, the timer **counts up** once it is back.

1. Start a brew of three minutes.
2. Pull the plug, and put it back.
3. Wait for a whistle that never comes.

```
brew: resumed with -12s left
```'),
    ('greenhouse', 1, 'demo-member', 'Open', 8, '["bug"]', 'The vent opens in the rain', 'Ask the rain sensor too.'),
    ('greenhouse', 2, 'demo-guest', 'Open', 3, '["feature"]', 'Water each bed on its own', 'Basil drinks more than thyme.'),
    ('skunkworks', 1, 'demo-owner', 'Open', 7, '["question"]', 'Two slots or four?', 'Four would need a larger case.'),
    ('skunkworks', 2, 'demo-guest', 'Open', 5, '["bug"]', 'The prototype launches its toast', 'Try a softer spring.')
)
INSERT INTO issues (project, number, author, status, created, labels, title, body)
SELECT project, number, author, status, datetime('now', -age || ' days'), labels, title, body FROM samples;

UPDATE projects SET last_number = (SELECT max(number) FROM issues WHERE project = slug);

INSERT INTO comments (project, number, author, body) VALUES
    ('teapot', 3, 'demo-owner', 'No. It is a teapot.'),
    ('teapot', 12, 'demo-member', 'It does. The next board has the aerial in the handle.'),
    ('teapot', 14, 'demo-member', 'The timer stops at `left == 0`, and here it starts below that.'),
    ('teapot', 14, 'demo-owner', 'Make that `left <= 0`, and whistle at once.');

INSERT INTO attachments (project, number, name, content_type, bytes) VALUES
    ('teapot', 14, 'brew.log', 'text/plain', CAST('brew: resumed with -12s left' AS BLOB)),
    ('skunkworks', 2, 'heights.csv', 'text/csv', CAST('slice,centimetres' || char(10) || '1,140' AS BLOB));
