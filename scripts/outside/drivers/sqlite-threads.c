/* Two threads run SQL on a database each, on one connection that they share, and on one file through a
   connection each. What is printed does not depend on the schedule. */
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "sqlite3.h"

#define ROUNDS 40
#define FILE_NAME "ledger.db"

struct client {
    int id;
    int statements;
    sqlite3_str *report;
    pthread_t thread;
};

static sqlite3 *shared;

static const char *const QUERIES[] = {
    "SELECT count(*), sum(price), min(name), max(name), round(avg(weight), 6) FROM item",
    "SELECT kind, count(*), group_concat(id, '+') FROM item GROUP BY kind HAVING count(*) > 2 ORDER BY 2, 1",
    "SELECT a.name, b.name FROM item a JOIN item b ON a.price = b.price + 37 ORDER BY 1, 2 LIMIT 5",
    "SELECT id, sum(price) OVER (ORDER BY id ROWS 2 PRECEDING), rank() OVER (ORDER BY kind) FROM item"
    " ORDER BY id LIMIT 6",
    "WITH RECURSIVE f(n, v) AS (SELECT 1, 1 UNION ALL SELECT n + 1, v * (n + 1) FROM f WHERE n < 22)"
    " SELECT * FROM f WHERE n > 18",
    "SELECT name FROM item WHERE name LIKE '%-1_' AND name GLOB '*[2468]' ORDER BY name DESC",
    "SELECT json_group_array(json_object('id', id, 'w', weight)) FROM item WHERE id < 4",
    "SELECT key, value FROM json_each('{\"a\": [1, 2.5e3], \"b\": \"\\u00e9\", \"c\": null}')",
    "SELECT datetime('2024-02-28 23:59:59', '+2 seconds'), strftime('%j %w', '2000-03-01'), julianday('1985-10-26')",
    "SELECT printf('%08.3f|%x|%-6s|%,d', 3.14159, 48879, 'ab', 1234567890123), 1e300 * 1e-299, 7 / 2.0, -7 % 3",
    "SELECT 9223372036854775807 + 1, 1 << 62, -9223372036854775807 / 10, CAST('12.75x' AS REAL), 0.1 + 0.2",
    "SELECT hex(CAST(name AS BLOB)), upper(substr(name, 2, 3)), unicode('\xe2\x82\xac') FROM item LIMIT 2",
    "SELECT kind FROM item EXCEPT SELECT kind FROM item WHERE price > 900 ORDER BY 1",
    "SELECT count(*), sum(delta) FROM history",
    "BEGIN",
    "DELETE FROM item WHERE price % 2 = 0",
    "ROLLBACK",
    "ALTER TABLE item ADD COLUMN note TEXT DEFAULT 'none'",
    "INSERT INTO item(id, price) VALUES (1, 5) ON CONFLICT DO UPDATE SET note = 'again' RETURNING id, note",
    "ANALYZE",
    "VACUUM",
    "PRAGMA integrity_check",
};

static int report_row(void *context, int count, char **values, char **names)
{
    struct client *client = context;
    for (int i = 0; i < count; i++)
        sqlite3_str_appendf(client->report, "%s%c", values[i] ? values[i] : "NULL", i + 1 < count ? '|' : '\n');
    return 0;
}

static void run(struct client *client, sqlite3 *db, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *sql = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    char *message;
    if (sqlite3_exec(db, sql, report_row, client, &message) != SQLITE_OK) {
        fprintf(stderr, "%s: %s\n", sql, message);
        exit(1);
    }
    sqlite3_free(sql);
    client->statements++;
}

static sqlite3 *connect_to(const char *name)
{
    sqlite3 *db;
    if (sqlite3_open(name, &db) != SQLITE_OK) {
        fprintf(stderr, "%s: %s\n", name, sqlite3_errmsg(db));
        exit(1);
    }
    sqlite3_busy_timeout(db, 60000);
    return db;
}

static void *work(void *context)
{
    struct client *client = context;
    sqlite3 *own = connect_to(":memory:"), *file = connect_to(FILE_NAME);
    run(client, own, "CREATE TABLE item(id INTEGER PRIMARY KEY, name TEXT UNIQUE, kind, price INT, weight REAL)");
    run(client, own, "CREATE INDEX by_price ON item(price, kind)");
    run(client, own, "CREATE TABLE history(delta)");
    run(client, own,
        "CREATE TRIGGER watch AFTER UPDATE OF price ON item"
        " BEGIN INSERT INTO history VALUES (new.price - old.price); END");
    for (int i = 1; i <= ROUNDS; i++) {
        int price = (i * 7919 + client->id * 31) % 1000;
        run(client, own, "INSERT INTO item VALUES (%d, 'item-%d', %d, %d, %d / 7.0)", i, i, price % 7, price, i);
        run(client, own, "UPDATE item SET price = price + %d WHERE id = %d", i, i / 2);
        run(client, shared, "UPDATE counter SET total = total + %d", price);
        run(client, file, "INSERT INTO entry VALUES (%d, %d, zeroblob(%d))", client->id, price, price * 5);
    }
    for (size_t i = 0; i < sizeof QUERIES / sizeof *QUERIES; i++)
        run(client, own, "%s", QUERIES[i]);
    sqlite3_close(own);
    sqlite3_close(file);
    return NULL;
}

int main(void)
{
    struct client clients[3];
    for (int i = 0; i < 3; i++)
        clients[i] = (struct client){.id = i, .report = sqlite3_str_new(NULL)};
    struct client *self = &clients[2];

    unlink(FILE_NAME);
    sqlite3 *file = connect_to(FILE_NAME);
    shared = connect_to(":memory:");
    run(self, file, "CREATE TABLE entry(client, amount, padding)");
    run(self, shared, "CREATE TABLE counter AS SELECT 0 AS total");
    for (int i = 0; i < 2; i++)
        pthread_create(&clients[i].thread, NULL, work, &clients[i]);
    for (int i = 0; i < 2; i++)
        pthread_join(clients[i].thread, NULL);
    run(self, shared, "SELECT total FROM counter");
    run(self, file, "SELECT client, count(*), sum(amount), sum(length(padding)) FROM entry GROUP BY client");
    run(self, file, "PRAGMA integrity_check");
    run(self, file, "PRAGMA journal_mode = WAL");
    run(self, file, "DELETE FROM entry WHERE amount > 500");
    run(self, file, "SELECT count(*) FROM entry");
    sqlite3_close(file);
    sqlite3_close(shared);

    int statements = 0;
    for (int i = 0; i < 3; i++) {
        fputs(sqlite3_str_value(clients[i].report), stdout);
        statements += clients[i].statements;
    }
    printf("%d statements\n", statements);
    return 0;
}
