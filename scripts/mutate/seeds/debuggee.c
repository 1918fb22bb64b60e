#include <pthread.h>
#include <unistd.h>

struct node { int key : 5; double weight; char name[6]; struct node *next; } first = {3, 0.5, "first", &first};
enum colour { RED, GREEN } colour = GREEN;
int total, table[2][3] = {{1, 2, 3}, {4, 5, 6}};
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void *work(void *argument) {
  total++;
  pthread_mutex_lock(&lock);
  table[1][2] += total;
  pthread_mutex_unlock(&lock);
  return argument;
}

int inspect(struct node *node, int depth) {
  return depth ? inspect(node->next, depth - 1) : node->key;
}

int main(void) {
  pthread_t thread;
  pthread_create(&thread, 0, work, 0);
  work(&first);
  pthread_join(thread, 0);
  write(1, "done\n", 5);
  return inspect(&first, 2);
}
