struct Node { Node *next[2]; Node *(*find)(int); long count; };
void f(Node node) {
  node.next[0]->find(1)->count++;
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue long
  *node.next[1];
//^^^^^^^^^^^^^ lvalue Node
}
