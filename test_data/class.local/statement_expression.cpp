// The classes of a statement expression can name each other, as those of any block can.
int linked() {
    return ({
        struct Node;
        struct Link { Node *target; };
        struct Node { int value; };
        Node node{1};
        Link link{&node};
        link.target->value;
    });
}
