struct S {
    void none(void);
    void object(this void);
    //          ^ error: void-parameter
};
